tsv::set shop stock tea
tsv::lappend shop stock cake {jam tart}
list [tsv::llength shop stock] [tsv::lindex shop stock end] [tsv::lrange shop stock 0 1] [tsv::lsearch shop stock c*]
tsv::linsert shop stock 1 scone; tsv::lreplace shop stock 0 0 coffee; tsv::lpop shop stock
tsv::lpush shop stock milk; tsv::lset shop stock 0 cream; tsv::get shop stock
tsv::incr shop sold; tsv::incr shop sold 41
tsv::append shop note "caf\u00e9" " au lait"
list [tsv::get shop note copy] $copy [tsv::get shop none copy] [tsv::exists shop sold] [tsv::exists shop none]
tsv::move shop note memo; tsv::pop shop memo
tsv::array set prices {tea 2.5}; list [tsv::array get prices] [tsv::array size prices] [tsv::names pri*]
tsv::keylset shop staff cook.name Ann; tsv::keylget shop staff cook.name
tsv::lock shop {tsv::incr shop sold}
set sold [tsv::object shop sold]; $sold incr 2
# Errors
tsv::get shop none
tsv::get none none
tsv::incr shop stock
tsv::lindex shop stock nowhere
tsv::lock shop {fail inside}
tsv::array nonsense shop
tsv::set
tsv::unset shop; tsv::unset prices; tsv::names
