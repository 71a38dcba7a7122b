# Encodes paragraphs as mail does, decodes them, and takes their digests.
package require mime
package require sha1

foreach paragraph [lrange [inputLines prose.txt] 0 199] {
    set encoded [mime::qp_encode [encoding convertto utf-8 [string map [list is \u00eds] $paragraph]]]
    puts "$encoded\n[sha1::sha1 [mime::qp_decode $encoded]]"
}
