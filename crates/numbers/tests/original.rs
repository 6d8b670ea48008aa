//! The crate against answers recorded from the original.
//!
//! A line of `original.tsv` holds an operation, two operands and the answer. A number is its bytes
//! in hex, exponent first; text is in quotes; `E6` is BASIC's error 6.

#![cfg(test)]

use std::cmp::Ordering;

use newdos_numbers::{Field, Number, Result, Seed, Single, parse, parse_double};

fn bytes(hex: &str) -> Vec<u8> {
    u64::from_str_radix(hex, 16).unwrap().to_le_bytes()[..hex.len() / 2].to_vec()
}

fn number(hex: &str) -> Number {
    Number::from_bytes(&bytes(hex)).unwrap()
}

fn hex(number: Number) -> String {
    number.to_bytes().iter().rev().map(|byte| format!("{byte:02X}")).collect()
}

fn quoted(text: &[u8]) -> String {
    format!("\"{}\"", String::from_utf8_lossy(text))
}

fn binary(operation: &str, left: Number, right: Number) -> Result<Number> {
    let truth = |order| Ok(Number::Integer(-i16::from(left.compare(right) == order)));
    match operation {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" => left / right,
        "[" => left.pow(right),
        "<" => truth(Ordering::Less),
        "=" => truth(Ordering::Equal),
        ">" => truth(Ordering::Greater),
        _ => panic!("no operator {operation}"),
    }
}

fn unary(operation: &str, value: Number) -> Result<Number> {
    let single = |function: fn(Single) -> Result<Single>| Ok(function(value.to_single()?)?.into());
    match operation {
        "NEG" => Ok(-value),
        "SGN" => Ok(value.sign().into()),
        "ABS" => Ok(value.abs()),
        "INT" => value.int(),
        "FIX" => value.fix(),
        "CINT" => Ok(value.to_integer()?.into()),
        "CSNG" => single(Ok),
        "CDBL" => Ok(value.to_double().into()),
        "SQR" => single(Single::sqr),
        "LOG" => single(Single::log),
        "EXP" => single(Single::exp),
        "SIN" => single(Single::sin),
        "COS" => single(Single::cos),
        "TAN" => single(Single::tan),
        "ATN" => single(Single::atn),
        _ => panic!("no function {operation}"),
    }
}

fn answer(operation: &str, first: &str, second: &str) -> Result<String> {
    let read = |(value, length)| format!("{} {length}", hex(value));
    Ok(match operation {
        "READ" => read(parse(first.as_bytes())?),
        "VAL" => read(parse_double(first.as_bytes())?),
        "STR" => quoted(&number(first).text()),
        "USING" => {
            let (field, length) = Field::parse(second.as_bytes()).unwrap();
            assert_eq!(length, second.len(), "{second}");
            quoted(&field.format(number(first))?)
        }
        "RND" => {
            let mut seed = Seed::from_bytes(bytes(second).try_into().unwrap());
            hex(seed.rnd(number(first).to_integer()?)?.into())
        }
        _ if second.is_empty() => hex(unary(operation, number(first))?),
        _ => hex(binary(operation, number(first), number(second))?),
    })
}

#[test]
fn every_answer_is_the_originals() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/original.tsv");
    let recorded = std::fs::read_to_string(path).unwrap();
    let mut wrong = Vec::new();
    for line in recorded.lines() {
        let [operation, first, second, expected] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not four columns: {line}");
        };
        let ours =
            answer(operation, first, second).unwrap_or_else(|error| format!("E{}", error.code()));
        if ours != expected {
            wrong.push(format!("{line}\tours: {ours}"));
        }
    }
    assert!(recorded.lines().count() > 1000);
    assert!(wrong.is_empty(), "{} differ:\n{}", wrong.len(), wrong.join("\n"));
}
