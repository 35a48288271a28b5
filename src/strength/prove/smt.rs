//! Writes SMT-LIB. A [`Term`] is a [`Number`], so running a greedy on terms yields its formula.

use crate::strength::greedy::number::Number;
use crate::strength::greedy::step::Stock;
use crate::validators::input::{BOX_SIZES, LARGEST_DISH};
use crate::validators::limits::Limits;
use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::{Add, Mul, Sub};
use std::{array, fmt};

#[derive(Default)]
pub struct Script {
    text: RefCell<String>,
    /// Each expression that has a name, so that two greedies share the steps they have in common.
    defined: RefCell<HashMap<String, usize>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Value {
    Constant(i32),
    Variable(char, usize),
}

#[derive(Clone, Copy)]
pub struct Term<'a> {
    script: &'a Script,
    value: Value,
}

/// The names of the ten counts: the dishes, then the boxes.
pub fn input_names() -> Vec<String> {
    let dishes = (1..=LARGEST_DISH).map(|size| format!("d{size}"));
    dishes
        .chain(BOX_SIZES.map(|size| format!("b{size}")))
        .collect()
}

impl Script {
    fn line(&self, line: fmt::Arguments) {
        self.text.borrow_mut().push_str(&format!("{line}\n"));
    }

    pub fn assert(&self, claim: fmt::Arguments) {
        self.line(format_args!("(assert {claim})"));
    }

    fn term(&self, value: Value) -> Term<'_> {
        Term {
            script: self,
            value,
        }
    }

    /// A new unknown that is 0 or more.
    pub fn count(&self, letter: char, index: usize) -> Term<'_> {
        let term = self.term(Value::Variable(letter, index));
        self.line(format_args!("(declare-const {term} Int)"));
        self.assert(format_args!("(>= {term} 0)"));
        term
    }

    fn define(&self, expression: String) -> Term<'_> {
        let mut defined = self.defined.borrow_mut();
        let next = defined.len();
        let index = *defined.entry(expression).or_insert_with_key(|expression| {
            self.line(format_args!("(define-fun t{next} () Int {expression})"));
            next
        });
        self.term(Value::Variable('t', index))
    }

    /// Any input, or any within `limits`.
    pub fn input(&self, limits: Option<&Limits>) -> Stock<Term<'_>> {
        let zero = self.term(Value::Constant(0));
        let mut stock = Stock {
            dishes: [zero; LARGEST_DISH + 1],
            boxes: [zero; LARGEST_DISH + 1],
            packed: zero,
            in_debt: false,
        };
        let dishes: [Term; LARGEST_DISH] = array::from_fn(|index| self.count('d', index + 1));
        stock.dishes[1..].copy_from_slice(&dishes);
        for capacity in BOX_SIZES {
            stock.boxes[capacity] = self.count('b', capacity);
        }
        let Some(limits) = limits else { return stock };

        let bound = |term: Term, min: u64, max: u64| {
            self.assert(format_args!("(<= {min} {term} {max})"));
            max > 0
        };
        bound(
            dishes.into_iter().fold(zero, Term::add),
            limits.n.min,
            limits.n.max,
        );
        // A count that must be 0 becomes the constant, which makes the formula much smaller.
        for size in (1..=LARGEST_DISH).filter(|&size| !limits.p.contains(size as u64)) {
            bound(stock.dishes[size], 0, 0);
            stock.dishes[size] = zero;
        }
        for (capacity, bounds) in limits.box_bounds() {
            if !bound(stock.boxes[capacity], bounds.min, bounds.max) {
                stock.boxes[capacity] = zero;
            }
        }
        stock
    }

    pub fn finish(&self) -> String {
        self.text.take()
    }
}

impl fmt::Display for Term<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.value {
            Value::Constant(value) if value < 0 => write!(f, "(- {})", -value),
            Value::Constant(value) => write!(f, "{value}"),
            Value::Variable(letter, index) => write!(f, "{letter}{index}"),
        }
    }
}

impl Term<'_> {
    /// Works out an operation on two constants, and names any other.
    fn combine(self, other: Self, fold: fn(i32, i32) -> i32, expression: String) -> Self {
        match (self.value, other.value) {
            (Value::Constant(a), Value::Constant(b)) => self.constant(fold(a, b)),
            _ => self.script.define(expression),
        }
    }
}

impl Add for Term<'_> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.combine(other, i32::add, format!("(+ {self} {other})"))
    }
}

impl Sub for Term<'_> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self.combine(other, i32::sub, format!("(- {self} {other})"))
    }
}

impl Mul<i32> for Term<'_> {
    type Output = Self;
    fn mul(self, factor: i32) -> Self {
        match (factor, self.constant(factor)) {
            (1, _) => self,
            (_, factor) => self.combine(factor, i32::mul, format!("(* {factor} {self})")),
        }
    }
}

impl Number for Term<'_> {
    fn constant(self, value: i32) -> Self {
        self.script.term(Value::Constant(value))
    }

    fn divided_by(self, divisor: i32) -> Self {
        match (divisor, self.constant(divisor)) {
            (1, _) => self,
            (_, divisor) => {
                self.combine(divisor, i32::div_euclid, format!("(div {self} {divisor})"))
            }
        }
    }

    fn min(self, other: Self) -> Self {
        self.combine(
            other,
            Ord::min,
            format!("(ite (<= {self} {other}) {self} {other})"),
        )
    }

    fn max(self, other: Self) -> Self {
        self.combine(
            other,
            Ord::max,
            format!("(ite (>= {self} {other}) {self} {other})"),
        )
    }

    fn if_positive(self, then: Self, otherwise: Self) -> Self {
        self.script
            .define(format!("(ite (> {self} 0) {then} {otherwise})"))
    }
}
