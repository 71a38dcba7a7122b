::json::json2dict_critcl {{"a": [1, 2.5e3, true, null], "b c": {"d": "x\ty \u00e9 \"q\" {}"}, "": []}}
json::json2dict_critcl {[{}, [], "", -0]}
::json::json2dict_critcl {"alone"}
::json::many_json2dict_critcl {{"a": 1} [2] 3}
::json::json2dict_critcl {{"a": }}
::json::json2dict_critcl {[1, 2}
::json::json2dict_critcl {}
::json::json2dict_critcl
::json::many_json2dict_critcl {1 2} many
::md5::md5c {}
::md5::md5c abc
set context [::md5::md5c "message "]; types $context
::md5::md5c digest $context
::md5::md5c "\u00e9\x00\u20ac"
::md5::md5c
::md5::md5c a b c
