//! The math that stands for a symbol which is typed as a character.

const GREEK: &str = "α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda \
    μ mu ν nu ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta \
    Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega";

const SIGNS: &str = "≤ leq ≥ geq ≠ neq ≈ approx ≡ equiv ∼ sim ∝ propto ≪ ll ≫ gg ∞ infty ∈ in ∉ notin ⊂ subset \
    ⊆ subseteq ∩ cap ∪ cup ∅ emptyset ∀ forall ∃ exists ∂ partial ∇ nabla √ surd ⋅ cdot ∓ mp ↔ leftrightarrow \
    ⇒ Rightarrow ⇐ Leftarrow ⇔ Leftrightarrow ℓ ell";

/// The math that stands for a character which pdfLaTeX has no glyph for in text.
pub(super) fn as_math(letter: char) -> Option<String> {
    let place = |row: &str| row.chars().position(|figure| figure == letter);
    let named = |table: &str| {
        let mut words = table.split(' ').skip_while(|word| letter.is_ascii() || !word.starts_with(letter));
        words.nth(1).map(|name| format!("\\{name}"))
    };
    match letter {
        '−' => Some("-".into()),
        '′' => Some("'".into()),
        _ => (named(GREEK).or_else(|| named(SIGNS)))
            .or_else(|| place("₀₁₂₃₄₅₆₇₈₉").map(|figure| format!("_{figure}")))
            .or_else(|| place("⁰¹²³⁴⁵⁶⁷⁸⁹").map(|figure| format!("^{figure}"))),
    }
}
