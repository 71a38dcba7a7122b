dom parse {<shop open="yes"><item id="1" price="2.5">Tea &amp; cake</item><item id="2" price="4">Caf&#233; {au} lait</item><!-- end --></shop>} doc; list
$doc documentElement root; $root nodeName
$root asList
$root asXML
$doc asXML -indent none -escapeNonASCII
$root selectNodes {count(item)}
$root selectNodes {sum(item/@price)}
$root selectNodes {string(item[@id = 2])}
$root selectNodes {item/@id}
$root selectNodes {boolean(missing)} kind; set kind
set wanted(id) 1; [$root selectNodes {item[@id = $wanted(id)]}] text
[$root firstChild] getAttribute price
$root setAttribute open no; $root appendXML {<note>new</note>}; $root asXML -indent 2
$root appendFromList {extra {a 1} {{#text words}}}; [$root lastChild] asList
[$root firstChild] delete; $root asText
[dom parse -json {{"a": [1, 2.5, "x"], "b": null}}] asJSON
[dom parse -html {<p>one<br>two}] asHTML
# Commands that make nodes, and schemas
namespace eval menu {dom createNodeCmd elementNode dish; dom createNodeCmd textNode text}
[dom parse <menu/>] documentElement menu; $menu appendFromScript {menu::dish -hot yes {menu::text soup}}; $menu asXML
tdom::schema rules; rules define {defelement menu {element dish + {text}}}; rules validate {<menu><dish>soup</dish></menu>}
rules validate <menu/> why; set why
rules delete
# Errors
dom parse {<a><b></a>}
dom parse
dom nonsense
$root selectNodes {item[}
$root selectNodes {item[@id = $missing]}
$root selectNodes {nothing(1)}
$root getAttribute missing
$root appendFromList {a b}
set doc other
# A document goes with its variable, or when it is told to.
unset doc
dom parse <a/> doc; set name [dom parse <b/>]; $name delete
# Callbacks
expat parser -elementstartcommand note -characterdatacommand note; parser parse {<a x="1">text<b/></a>}
parser reset; parser configure -elementstartcommand fail; parser parse {<a y="2"/>}
parser free
