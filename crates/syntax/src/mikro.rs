//! The front end of Mikro-Logo.
