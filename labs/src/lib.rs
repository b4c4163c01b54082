//! The exercises of a compiler course.
