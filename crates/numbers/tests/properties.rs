//! What holds for any input.

#![cfg(test)]

use newdos_numbers::{Double, Field, Number, Single, parse, parse_double};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn numbers() -> impl Strategy<Value = Number> {
    prop_oneof![
        any::<i16>().prop_map(Number::from),
        any::<u32>().prop_map(|bits| Single::from_bits(bits).into()),
        any::<u64>().prop_map(|bits| Double::from_bits(bits).into()),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(80),
        failure_persistence: None,
        ..ProptestConfig::with_cases(1000)
    })]

    #[test]
    fn an_integer_survives_every_form(value: i16) {
        let number = Number::from(value);
        prop_assert_eq!(Double::from(value).to_integer(), Ok(value));
        prop_assert_eq!(Number::from_bytes(&number.to_bytes()), Some(number));
        prop_assert_eq!(parse(&number.text()).unwrap().0, number);
    }

    #[test]
    fn a_comparison_turns_round_with_its_operands(left in numbers(), right in numbers()) {
        prop_assert_eq!(left.compare(right), right.compare(left).reverse());
        prop_assert_eq!(left.compare(right), (-right).compare(-left));
    }

    #[test]
    fn reading_stays_within_any_text(text in "[-+ .0-9ED%!#]{0,300}") {
        for (_, length) in [parse, parse_double].iter().flat_map(|read| read(text.as_bytes())) {
            prop_assert!(length <= text.len());
        }
    }

    #[test]
    fn any_field_that_a_program_asks_for_is_filled_or_marked(
        number in numbers(), options: u8, before in 0..13_u8, after in 0..13_u8,
    ) {
        let text = Field::from_registers(options | 0x80, before, after).format(number).unwrap();
        prop_assert!(text.starts_with(b"%") || text.len() >= usize::from(before + after), "{text:?}");
    }
}
