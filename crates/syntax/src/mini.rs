//! The front end of the mini-Logo.
