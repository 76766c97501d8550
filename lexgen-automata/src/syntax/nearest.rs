//! Suggestions for a misspelt name.

/// No longer name is compared, since a comparison takes quadratic time.
const LONGEST: usize = 64;

/// A help that offers the candidate which `name` is most likely a slip for, if any is close:
/// within one edit for every three letters. The first wins a tie.
pub fn did_you_mean<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    let letters = |text: &str| text.to_lowercase().chars().collect::<Vec<_>>();
    let name = letters(name);
    let (mut to_beat, mut nearest) = ((name.len() + 1) / 3 + 1, None);
    for candidate in candidates.into_iter().filter(|it| it.len() <= LONGEST) {
        let other = letters(candidate);
        if other.len().abs_diff(name.len()) < to_beat && distance(&name, &other) < to_beat {
            (to_beat, nearest) = (distance(&name, &other), Some(candidate));
        }
    }
    nearest.map(|nearest| format!("did you mean `{nearest}`?"))
}

/// The fewest insertions, deletions, replacements and swaps of neighbours from `a` to `b`.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut rows = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            if i == 0 || j == 0 {
                rows[i][j] = i + j;
                continue;
            }
            let replaced = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut best = replaced.min(rows[i - 1][j] + 1).min(rows[i][j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            rows[i][j] = best;
        }
    }
    rows[a.len()][b.len()]
}
