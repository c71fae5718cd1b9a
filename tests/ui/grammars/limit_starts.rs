use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y, Z))]
enum Token {
    #[token("0", mode = *)]
    #[token("+0", mode = *, after(V0))]
    V0,
    #[token("1", mode = *)]
    #[token("+1", mode = *, after(V1))]
    V1,
    #[token("2", mode = *)]
    #[token("+2", mode = *, after(V2))]
    V2,
    #[token("3", mode = *)]
    #[token("+3", mode = *, after(V3))]
    V3,
    #[token("4", mode = *)]
    #[token("+4", mode = *, after(V4))]
    V4,
    #[token("5", mode = *)]
    #[token("+5", mode = *, after(V5))]
    V5,
    #[token("6", mode = *)]
    #[token("+6", mode = *, after(V6))]
    V6,
    #[token("7", mode = *)]
    #[token("+7", mode = *, after(V7))]
    V7,
    #[token("8", mode = *)]
    #[token("+8", mode = *, after(V8))]
    V8,
    #[token("9", mode = *)]
    #[token("+9", mode = *, after(V9))]
    V9,
}

fn main() {}
