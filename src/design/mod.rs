//! The survey as its owner states it.
