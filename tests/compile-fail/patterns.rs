use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(define digit = "[0-9]", define digit = "1", define end = "e")]
//~ error @digit = "1"@ defined twice
#[lexer(define ping = "a{pong}", define pong = "b{ping}?")]
//~ error @"b{@ ping -> pong -> ping
#[lexer(definitions = "syntax.defs", unheard_of)]
//~ error @"syntax@ unclosed group ... syntax.defs:3:5 ... c  d(e
//~ error @unheard_of@ unknown option
enum AllAtOnce {
    #[regex("ab(c")]
    //~ error @"@ unclosed group ... ab(c ... ^ ... write `\(`
    #[regex("{digti}+")]
    //~ error @"@ no definition `digti` ... did you mean `digit`
    #[regex("[(?&digit)]")]
    //~ error @"@ inside a class
    #[regex("(?&)")]
    //~ error @"@ a definition's name
    #[regex("(*nut:a)")]
    //~ error @"@ `(*not:...)`
    #[regex(r"a\b{end}")]
    //~ error @r"@ a word's edge or the definition
    #[regex("(?<=ab)c")]
    //~ error @"@ one character
    #[regex("(?x)a( ?=b)")]
    //~ error @"@ no blank
    #[regex("a{,}")]
    //~ error @"@ `{2,5}` repeats
    #[regex(r"\p{Nope}")]
    //~ error @r"@ property not found
    #[regex(r"(?-u)\pL")]
    //~ error @r"@ `(?u:...)`
    #[token(b"\xFF")]
    //~ error @b"@ not UTF-8 ... `bytes`
    #[regex("a", except = "(")]
    //~ error @"("@ unclosed group
    Syntax,
    #[regex("_*")]
    //~ error @"@ empty
    Pad,
    #[regex("[a-c]+z")]
    Lower,
    #[regex("[c-e]+z")]
    //~ error @"@ "cz"
    Mixed,
}

#[derive(Lexer)]
#[lexer(limit nesting = 2, limit spec_bytes = 12)]
enum Small {
    #[regex("(((a)))")]
    //~ error @"@ `nesting` (2) ... limit nesting = 4
    #[token("too long")]
    //~ error @"@ `spec_bytes` (12)
    A,
}

#[derive(Lexer)]
#[lexer(limit states = 100)]
enum Large {
    #[regex("[ab]*a[ab]{40}")]
    //~ error @"@ states
    A,
}

#[derive(Lexer)]
#[lexer(limit set_size = 1000)]
enum Classes {
    #[regex(r"[\w-][\w+]")]
    //~ error @r"@ more ranges than the limit `set_size` (1000)
    #[regex(r"[\w*]")]
    A,
}

fn main() {
    let _ = (AllAtOnce::lexer("").next(), Small::lexer("").next(), Large::lexer("").next());
}
