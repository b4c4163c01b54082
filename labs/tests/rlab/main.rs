//! `rlab` as its users meet it. One test binary links faster than five.

mod formats;
mod limits;
mod manual;
mod reading;
mod report;
