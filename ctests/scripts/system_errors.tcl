# libtcl calls exports, some for the first time, between a failure and its use of dlerror or errno.

puts [catch {load /nonexistent/library.so} message]:$message
puts [catch {open /nonexistent/file} message]:$message:$errorCode
puts [catch {file size /dev/null/file} message]:$message:$errorCode
puts [catch {cd /dev/null} message]:$message:$errorCode
