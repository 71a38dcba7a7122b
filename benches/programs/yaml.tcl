# Parses a configuration, and writes it out again.
package require yaml

set services [yaml::yaml2dict [readInput services.yaml]]
dict for {name service} $services {
    puts [yaml::dict2yaml [dict replace $service name $name]]
}
