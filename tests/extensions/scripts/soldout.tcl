soldout::mkd2html "Some *tea* and **cake**"
::soldout::mkd2xhtml "# Caf\u00e9\n\n- one  \n- [list two](#two)\n\n---\n"
namespace eval soldout {escape_html {<a href="x">&</a>}}
namespace eval soldout {namespace export}
info commands soldout::mkd2h*
soldout::mkd2html {}
soldout::mkd2html
soldout::escape_html a b
