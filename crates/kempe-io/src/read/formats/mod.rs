//! One module for each format that is not a table. Each can tell whether a text starts like its
//! own, and reads it.

pub(super) mod dimacs;
pub(super) mod dot;
pub(super) mod gexf;
pub(super) mod gml;
pub(super) mod graph6;
pub(super) mod graphml;
pub(super) mod json;
pub(super) mod matrix_market;
pub(super) mod metis;
pub(super) mod pajek;
pub(super) mod unread;
pub(super) mod xml;
