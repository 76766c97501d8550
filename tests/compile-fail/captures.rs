use lexgen::Lexer;

#[derive(Lexer)]
enum Groups<'s> {
    #[captures("(?<value>[0-9]+)(?<unit>[a-z]+)?")]
    Measure { value: u32, unit: &'s str },
    //~ error @unit@ `unit` takes no part in the match of "0" ... make this field an `Option`
    #[captures("#(?<colour>[a-f]+)")]
    Colour { color: &'s str },
    //~ error @color@ no group `color` ... did you mean `colour`?
    #[captures("=(?=(?<next>.))")]
    Ahead { next: Option<char> },
    //~ error @next@ no group `next` ... look-around ... never takes part
    #[captures("@(?<name>[a-z]+)", except = "@(?<other>x)")]
    Name { name: &'s str, other: Option<&'s str> },
    //~ error @other@ no group `other`
}

#[derive(Lexer)]
enum Shapes<'s> {
    #[captures("(?<a>a)")]
    //~ error @captures@ fills named fields ... `Variant { name: Type }`
    Tuple(&'s str),
    #[captures("(?<b>b)", |lex| lex.slice())]
    //~ error @|lex|@ takes no callback ... `lex.group("name")`
    Callback { b: &'s str },
    #[regex("(?<c>c)(?<d>d)")]
    //~ error @regex@ at most one field ... `#[captures(
    Several { c: &'s str, d: &'s str },
}

#[derive(Lexer)]
enum Types {
    #[captures("(?<list>[0-9,]+)")]
    List { list: Vec<u8> },
    //~ error @Vec@ a group cannot fill a field of the type `Vec<u8>`
}

#[derive(Lexer)]
#[lexer(modes(Other))]
enum Fallbacks {
    #[fallback(mode = any, begin = Other)]
    Text,
    #[fallback(mode = Other)]
    //~ error @fallback@ there is a fallback rule already in mode `Other`
    More,
    #[fallback(priority = 2)]
    //~ error @priority@ `priority` needs a pattern, and `#[fallback]` has none
    Ranked,
    #[fallback("[a-z]+")]
    //~ error @"[a@ `#[fallback]` takes no pattern
    Pattern,
}

fn main() {}
