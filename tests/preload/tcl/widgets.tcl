# Tk keeps lists in its widgets, and has object types of its own.

source [file join [file dirname [info script]] ../../../ctests/support/common.tcl]

# wish would show an error in a dialog and wait.
if {[catch {
    pack [listbox .list -listvariable items] [text .text] [entry .entry] [canvas .canvas] \
        [ttk::treeview .tree -columns {a b}]
    bind .entry <<Note>> {show event %d}
    update

    repeat 60 {
        .list insert [below 5] {*}[random_list]
        lappend items [random_text]
        .list delete 6 20
        show [.list get 0 end] $items

        .text insert end [random_text] [list tag[below 3] "a tag"]
        show [.text dump -text -tag {end - 20 chars} end] [.text search -all \u20ac 1.0]

        .entry insert [below 9] [random_text]
        .entry delete 30 end
        show [.entry get] [.entry index end]
        event generate .entry <<Note>> -data [random_list]

        set line [.canvas create line [lmap _ {1 2 3 4} {below 99}] -tags [random_list 0]]
        show [.canvas coords $line] [.canvas itemconfigure $line -tags]

        show [.tree item [.tree insert {} end -text [random_text] -values [random_list]]]
        attempt {.list configure -borderwidth [random_text]x}
    }
    update
    show [.list configure]
}]} {
    puts stderr $errorInfo
    exit 1
}
exit 0
