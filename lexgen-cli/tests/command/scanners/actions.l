/* Every kind of value that an action may give, with the user's own types. */
%{
use core::num::ParseIntError;

#[derive(Clone, Debug, PartialEq)]
pub enum Tok<'s> { Name(&'s str), Int(u8), Error, Open, Close, Pending, Text(&'static str), End }

#[derive(Clone, Debug, PartialEq)]
pub enum Fault { Scan(ScanError), Int, Own } // No `Default`.

impl From<ScanError> for Fault {
    fn from(cause: ScanError) -> Self { Self::Scan(cause) }
}
impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self { Self::Int }
}

/// It has no `Default` either.
#[derive(Clone)]
pub struct State { pub lines: u32, pub pending: bool }

/* Names that the generated code must not lean on. */
#[allow(dead_code)]
type Result = ();
#[allow(dead_code)]
struct Span;
%}
%token Tok<'s>
%error Fault
%extras State
%x INNER
%%
    if core::mem::take(&mut lex.extras.pending) { return Pending; }
    let step = 1;
" "         ;
\n          lex.extras.lines += step;
[a-z]+      Tok::Name(lex.slice())
[0-9]+      Tok::Int(lex.slice().parse()?)
"+"[0-9]+   lex.slice().parse().map(Tok::Int)
"#"[0-9]+   { Ok(Tok::Int(lex.slice()[1..].parse().ok()?)) }
"?".        lex.slice().strip_suffix('y').map(Tok::Name)
"!"         Err(Fault::Own)
"E"         Error
"F".        if lex.slice() == "Fe" { Filter::Emit(Open) } else { Filter::Skip }
"G"         FilterResult::Skip
"N"         { None }
"P"         { lex.extras.pending = true; Open }
"R".        {
              if lex.slice() == "Rt" { return Tok::Close; }
              if lex.slice() == "Rs" { return; }
              if lex.slice() == "Re" { Err(Fault::Own)?; }
              let braces = |text: &'static str| -> Option<&'static str> { text.get(..1)?.get(..) };
              /* Nested /* comments */ and '}' do not end it. */
              return braces(r"}").map(Tok::Text);
            }
"S"         Tok::Text("two
  lines")
"U"         unreachable!("{}", lex.slice())
"L"[0-9]+   { lex.less(1); Skip }
"M"         lex.more()
<*>"("      { lex.extras.lines += 10; lex.push(Mode::INNER); Tok::Open }
<*>")"      { lex.pop(); Close }
<INNER>.    |
<INNER>\n   helper(lex)
<<EOF>>     End
%%
fn helper<'s>(lex: &mut Scanner<'s>) -> Tok<'s> {
    lex.bump(1);
    Tok::Name(lex.slice())
}
// The last line.
