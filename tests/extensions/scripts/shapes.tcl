list [power 3 39] [power -0x2 3] [either {} "b \u00e9"] $SIDES
power 2
power 2 3 4
power two 3
power 2 -1
power 99999999999 1
count_one; count_one; set made
set made 40; list [count_one] $made
set made many
set unit
set unit 2
Box box; box configure -width 3 -height 1.5; list [box cget -width] [area box] [area [box cget -this]]
box configure -height 4; Box_height_get box
box configure -height tall
box cget -depth
box nonsense
Box other -width 3
box -delete
box cget -width
set raw [new_Box]; Box_width_set $raw 2; Box_height_set $raw 8; area $raw
delete_Box $raw
area nothing
Box left_over; list
