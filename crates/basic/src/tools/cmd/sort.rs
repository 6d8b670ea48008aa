//! `CMD"O"`: sorting arrays.

use std::cmp::Ordering;

use newdos_formats::basic::token;

use crate::engine::Basic;
use crate::error::{Error, Outcome};
use crate::memory::{Array, Memory, Place};
use crate::value::Kind;

const MOST_KEYS: usize = 9;
/// About what the original takes over one element in one pass of its merge.
const MERGE_CYCLES: u64 = 900;

/// An array's elements from one on, in the order of memory.
#[derive(Clone, Copy)]
struct Run {
    array: Array,
    first: u16,
}

impl Run {
    fn parse(basic: &mut Basic) -> Outcome<Self> {
        let Place { address, kind } = basic.variable()?;
        let mut arrays = basic.memory.arrays().map(|entry| basic.memory.array(entry));
        let array = arrays.find(|array| (array.data..array.end).contains(&address));
        let array = array.ok_or(Error::ILLEGAL_FUNCTION_CALL)?;
        Ok(Self { array, first: (address - array.data) / kind.size() })
    }

    fn length(self) -> u16 {
        self.array.count().saturating_sub(self.first)
    }

    fn element(self, index: u16) -> Place {
        self.array.element(self.first + index)
    }
}

struct Key {
    run: Run,
    descends: bool,
    /// How many of a string's characters are passed over, and how many then count.
    part: (usize, usize),
}

impl Key {
    fn parse(basic: &mut Basic) -> Outcome<Self> {
        let descends = basic.eat(token::MINUS);
        let (run, mut part) = (Run::parse(basic)?, (0, usize::MAX));
        if run.array.kind == Kind::String && basic.eat(b'(') {
            let start = basic.byte()?;
            basic.expect(b',')?;
            part = (start.wrapping_sub(1).into(), basic.byte()?.into());
            basic.expect(b')')?;
        }
        Ok(Self { run, descends, part })
    }

    fn compare(&self, memory: &Memory, one: u16, other: u16) -> Ordering {
        let (one, other) = (self.run.element(one), self.run.element(other));
        let characters = |place: Place| {
            memory.characters(memory.span(place.address)).iter().skip(self.part.0).take(self.part.1)
        };
        let order = match (memory.load(one).number(), memory.load(other).number()) {
            (Ok(one), Ok(other)) => one.compare(other),
            _ => characters(one).cmp(characters(other)),
        };
        if self.descends { order.reverse() } else { order }
    }
}

/// `CMD"O",count,[*index,]key,...`. Elements that are equal in every key keep their order.
pub(super) fn sort(basic: &mut Basic) -> Outcome {
    basic.expect(b',')?;
    let count = u16::try_from(basic.integer()?).map_err(|_| Error::ILLEGAL_FUNCTION_CALL)?;
    basic.expect(b',')?;
    let index = if basic.eat(token::TIMES) { Some(Run::parse(basic)?) } else { None };
    if index.is_some_and(|index| index.array.kind != Kind::Integer || !basic.eat(b',')) {
        return Err(Error::SYNTAX.into());
    }
    let mut keys = vec![Key::parse(basic)?];
    while basic.eat(b',') {
        keys.push(Key::parse(basic)?);
    }
    basic.expect_end()?;
    let leader = keys[0].run;
    let count = if count == 0 { index.unwrap_or(leader).length() } else { count };
    let fits = |run: Run| run.length() >= count;
    let agree = keys.iter().all(|key| fits(key.run) && key.run.first == leader.first);
    if !agree || !index.is_none_or(fits) || keys.len() > MOST_KEYS {
        return Err(Error::ILLEGAL_FUNCTION_CALL.into());
    }

    let memory = &mut basic.memory;
    let mut order: Vec<u16> = (0..count).collect();
    order.sort_by(|&one, &other| {
        keys.iter()
            .fold(Ordering::Equal, |order, key| order.then_with(|| key.compare(memory, one, other)))
    });
    let moved: Vec<(Run, Vec<u8>)> = match index {
        Some(index) => {
            vec![(index, order.iter().flat_map(|at| (leader.first + at).to_le_bytes()).collect())]
        }
        None => keys.iter().map(|key| (key.run, in_order(memory, key.run, &order))).collect(),
    };
    moved.iter().for_each(|(run, bytes)| memory.write(run.element(0).address, bytes));
    basic.spend(u64::from(count) * u64::from(count.max(1).ilog2() + 1) * MERGE_CYCLES);
    Ok(())
}

fn in_order(memory: &Memory, run: Run, order: &[u16]) -> Vec<u8> {
    let size = run.array.kind.size().into();
    order.iter().flat_map(|&index| memory.bytes(run.element(index).address, size)).collect()
}
