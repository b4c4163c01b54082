//! Sorting that is quick to compile.
//!
//! Every user's build compiles the generators, and the standard sorts are compiled anew for each type
//! and key. These share one copy. Only the hottest loops call the standard ones.

use std::cmp::Ordering;

/// Equal items keep their order.
pub fn by_key<T, Key: Ord>(items: &mut [T], key: impl Fn(&T) -> Key) {
    if items.len() > 1 {
        let swaps = swaps(items.len(), &|a, b| key(&items[a]).cmp(&key(&items[b])));
        for (place, &from) in swaps.iter().enumerate() {
            items.swap(place, from);
        }
    }
}

/// Sorts `items`, and keeps one of each.
pub fn distinct<T: Ord + Copy>(items: &mut Vec<T>) {
    by_key(items, |&item| item);
    items.dedup();
}

/// For each place in turn, the place from which to swap its item in.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    for place in 0..count {
        // An item from an earlier place has been swapped away since.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_order_is_that_of_the_standard_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let mut ours: Vec<(u8, usize)> = (0..length).map(|at| (rng.u8(..20), at)).collect();
            let mut standard = ours.clone();
            super::by_key(&mut ours, |pair| pair.0);
            standard.sort_by_key(|pair| pair.0);
            assert_eq!(ours, standard);
        }
    }
}
