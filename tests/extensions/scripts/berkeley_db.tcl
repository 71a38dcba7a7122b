berkdb version -string
set db [berkdb open -create -btree]
$db put tea 2.5; $db put {jam tart} 4; $db put "caf\u00e9" 3; $db get tea
$db get -glob j*
$db put -nooverwrite tea 1
set cursor [$db cursor]; list [$cursor get -first] [$cursor get -next] [$cursor get -last] [$cursor get -next]
$cursor close; $db del tea; list [$db get tea] [$db get_type]
set queue [berkdb open -create -recno]; $queue put -append first; $queue put -append second; $queue get 2
# Its variables are linked to C.
list $__debug_on $__debug_print
set __debug_test 0x10; set __debug_test
set __debug_test many
# Errors
$db nonsense
$db put tea
berkdb open -nonsense
$queue get zero
$queue close; $db close
$db get tea
