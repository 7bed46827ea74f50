//! Stands in for the engine in a build without Typst.
#![allow(missing_docs)]

use recto_media::Pixels;

use crate::{Fault, Host, Spot};

#[derive(Default)]
pub struct Typesetter {}

pub enum Pages {}

impl Typesetter {
    pub fn set(&mut self, _: &dyn Host) -> Result<Pages, Fault> {
        Err(Fault { offset: None, message: "this Recto was built without the pdf feature".into() })
    }

    pub fn tidy(&self) {}
}

impl Pages {
    pub fn pdf(&self, _: (i16, [i8; 5])) -> Result<Vec<u8>, Fault> {
        match *self {}
    }

    pub fn count(&self) -> usize {
        match *self {}
    }

    pub fn size(&self, _: usize) -> [f32; 2] {
        match *self {}
    }

    pub fn draw(&self, _: usize, _: f32) -> Pixels {
        match *self {}
    }

    pub fn text(&self, _: usize) -> String {
        match *self {}
    }

    pub fn spot_of(&self, _: usize) -> Option<Spot> {
        match *self {}
    }

    pub fn offset_at(&self, _: Spot) -> Option<usize> {
        match *self {}
    }
}
