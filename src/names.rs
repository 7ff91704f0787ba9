//! Shortens a long name, keeping the parts that tell it from the names around it.

/// A word's frequency is judged on this many names, which keeps a redraw quick.
const MAX_COMPARED: usize = 24;
/// No label has room for more words or letters than these, so longer forms are not tried.
const MAX_WORDS: usize = 40;
const MAX_LETTERS: usize = 60;

/// Some of `count` names, evenly spread, to compare the others with.
pub fn sample<T>(count: usize, name: impl Fn(usize) -> T) -> Vec<T> {
    (0..count)
        .step_by(count.div_ceil(MAX_COMPARED).max(1))
        .map(name)
        .collect()
}

/// `name`, shortened until it `fits`. The words that most of the `others` share go first, so
/// "Northern Highlands District 12, rural" becomes "… 12, rural" and not "Northern Highlan…".
pub fn abbreviate(name: &str, others: &[&str], fits: &dyn Fn(&str) -> bool) -> String {
    if fits(name) {
        return name.into();
    }
    let frequency = |word: &str| {
        others
            .iter()
            .filter(|other| other.split(' ').any(|it| it == word))
            .count()
    };
    // Each word with its frequency, which becomes None once the word is dropped.
    let mut words: Vec<(&str, Option<usize>)> = name
        .split(' ')
        .take(MAX_WORDS)
        .map(|word| (word, Some(frequency(word))))
        .collect();
    let mut short = name.to_owned();
    // Of equally common words the last goes first, since a name is known by its start.
    while let Some(commonest) = words
        .iter_mut()
        .filter(|word| word.1 > Some(1))
        .max_by_key(|word| word.1)
    {
        commonest.1 = None;
        let mut parts: Vec<&str> = words
            .iter()
            .map(|(word, kept)| kept.map_or("…", |_| word))
            .collect();
        parts.dedup_by(|a, b| *a == "…" && *b == "…");
        if parts == ["…"] {
            break;
        }
        short = parts.join(" ");
        if fits(&short) {
            return short;
        }
    }
    // What is left loses its middle, since codes and numbers tend to come last.
    let letters: Vec<char> = short.chars().collect();
    let cut = |kept: usize| {
        letters[..kept - kept / 3]
            .iter()
            .chain(&['…'])
            .chain(&letters[letters.len() - kept / 3..])
            .collect()
    };
    (0..letters.len().min(MAX_LETTERS))
        .rev()
        .map(cut)
        .find(|cut: &String| fits(cut))
        .unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shortened(names: &[String], most: usize) -> Vec<String> {
        let others = sample(names.len(), |at| names[at].as_str());
        names
            .iter()
            .map(|name| abbreviate(name, &others, &|it| it.chars().count() <= most))
            .collect()
    }

    #[test]
    fn sixty_long_names_stay_apart() {
        let name = |at: usize| {
            format!(
                "Northern Highlands District {}, {}",
                at / 2 + 1,
                ["urban", "rural"][at % 2]
            )
        };
        let mut short = shortened(&Vec::from_iter((0..60).map(name)), 16);
        assert_eq!(short[23], "… 12, rural");
        short.sort();
        short.dedup();
        assert_eq!(short.len(), 60);
    }

    #[test]
    fn a_name_with_nothing_in_common_keeps_both_ends() {
        let names = ["Llanfairpwllgwyngyll_07".into(), "Oslo".into()];
        assert_eq!(shortened(&names, 10), ["Llanfa…_07", "Oslo"]);
    }
}
