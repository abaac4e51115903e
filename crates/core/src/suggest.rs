//! "Did you mean…?"

/// The candidate that a misspelt name is nearest to, if it is near.
pub fn nearest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let length = name.chars().count();
    let allowed = match length {
        0..=1 | 64.. => return None,
        2..=5 => 1,
        _ => 2,
    };
    let candidates =
        candidates.filter(|&other| other != name && other.chars().count().abs_diff(length) <= allowed);
    let distances = candidates.map(|other| (strsim::osa_distance(name, other), other));
    distances
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, other)| other)
}
