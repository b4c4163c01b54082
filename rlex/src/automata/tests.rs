use std::collections::BTreeSet;

use ryacc_spec::{Diagnostics, Source};

use super::*;

fn nfa(pattern: &str) -> Nfa {
    let hir = crate::pattern::parse(&Source::new("p", pattern), &mut Diagnostics::new());
    Nfa::from_pattern(&hir.unwrap(), 10_000).unwrap()
}

fn random_nfa(random: &mut fastrand::Rng) -> Nfa {
    let count = random.u32(1..9);
    let state = |random: &mut fastrand::Rng| StateId(random.u32(..count));
    let states = vec![NfaState::default(); count as usize];
    let mut nfa = Nfa {
        states,
        starts: vec![vec![StateId(0)], vec![StateId(count - 1), StateId(count / 2)]],
    };
    for _ in 0..2 * count {
        let first = random.u8(b'a'..=b'c');
        nfa.add_edge(state(random), first, random.u8(first..=b'c'), state(random));
    }
    for _ in 0..count / 3 + 1 {
        nfa.add_epsilon(state(random), state(random));
        nfa.set_accept(state(random), RuleId(random.u32(..2)));
    }
    nfa
}

/// Moore's algorithm: tells states apart by ever longer texts.
fn distinguishable_states(dfa: &Dfa) -> usize {
    fn number<Key: PartialEq>(keys: &[Key]) -> Vec<usize> {
        keys.iter().map(|key| keys.iter().position(|other| other == key).unwrap()).collect()
    }
    let mut block = number(&dfa.accepts);
    loop {
        let signature = |state: StateId| -> Vec<usize> {
            dfa.row(state).iter().chain([&state]).map(|&next| block[next]).collect()
        };
        let finer = number(&dfa.states().map(signature).collect::<Vec<_>>());
        if finer == block {
            return block.iter().collect::<BTreeSet<_>>().len();
        }
        block = finer;
    }
}

#[test]
fn the_textbook_example_has_five_subsets_and_four_minimal_states() {
    let subsets = determinize(&nfa("(a|b)*abb"), Members::All, 100).unwrap();
    assert_eq!(subsets.dfa.state_count(), 1 + 4 + 1);
    assert_eq!(minimize(&subsets.dfa).dfa.state_count(), 1 + 4);
}

#[test]
fn every_stage_accepts_what_the_nfa_does_and_the_last_is_minimal() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..400 {
        let nfa = random_nfa(&mut random);
        let members = [Members::All, Members::Important][round % 2];
        let dfa = determinize(&nfa, members, 1000).unwrap().dfa;
        let minimal = minimize(&dfa).dfa.with_merged_classes();
        assert_eq!(minimal.state_count(), distinguishable_states(&dfa));
        for length in 0..16 {
            let text: Vec<u8> = (0..length / 2).map(|_| random.u8(b'a'..=b'c')).collect();
            assert_eq!(dfa.run(length % 2, &text), nfa.run(length % 2, &text));
            assert_eq!(minimal.run(length % 2, &text), nfa.run(length % 2, &text));
        }
    }
}

#[test]
fn a_class_matches_the_encodings_of_its_characters() {
    let dfa = determinize(&nfa(r"\p{White_Space}|[^\0-\u{2fff}]"), Members::All, 100).unwrap().dfa;
    for character in ('\0'..'\u{3100}').chain(('\u{3100}'..=char::MAX).step_by(97)) {
        let matches = !dfa.run(0, character.to_string().as_bytes()).is_empty();
        assert_eq!(matches, character.is_whitespace() || character >= '\u{3000}');
    }
    assert!(dfa.run(0, b"\xed\xa0\x80").is_empty());
}

#[test]
fn an_exponential_automaton_is_refused() {
    assert!(determinize(&nfa("[ab]*a[ab]{20}"), Members::Important, 500).is_err());
}
