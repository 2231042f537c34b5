//! Typical materials, as a choice and as values to fill in beside a modulus.

use shay_core::mechanics::Material;

use crate::prelude::*;

choice! {
    pub(super) enum MaterialChoice {
        /// Steel
        Steel = "steel",
        /// Stainless steel
        StainlessSteel = "stainless-steel",
        /// Grey cast iron
        GreyCastIron = "grey-cast-iron" | "gray-cast-iron",
        /// Ductile iron
        DuctileIron = "ductile-iron",
        /// Aluminium
        Aluminium = "aluminium" | "aluminum",
        /// Brass
        Brass = "brass",
        /// Bronze
        Bronze = "bronze",
        /// Copper
        Copper = "copper",
        /// Titanium
        Titanium = "titanium",
        /// Magnesium
        Magnesium = "magnesium",
        /// Concrete
        Concrete = "concrete",
        /// Wood, along the grain
        Wood = "wood",
    }
}

impl MaterialChoice {
    pub fn material(self) -> Material {
        match self {
            Self::Steel => Material::Steel,
            Self::StainlessSteel => Material::StainlessSteel,
            Self::GreyCastIron => Material::GreyCastIron,
            Self::DuctileIron => Material::DuctileIron,
            Self::Aluminium => Material::Aluminium,
            Self::Brass => Material::Brass,
            Self::Bronze => Material::Bronze,
            Self::Copper => Material::Copper,
            Self::Titanium => Material::Titanium,
            Self::Magnesium => Material::Magnesium,
            Self::Concrete => Material::Concrete,
            Self::Wood => Material::Wood,
        }
    }
}

pub(super) fn elastic_modulus() -> InputPhrase {
    modulus("E", Material::elastic_modulus).aliases(&["modulus", "young's modulus"])
}

pub(super) fn shear_modulus() -> InputPhrase {
    modulus("G", Material::shear_modulus)
}

fn modulus(symbol: &str, typical: fn(Material) -> f64) -> InputPhrase {
    MaterialChoice::ALL.iter().fold(quantity(Modulus).symbol(symbol), |spec, choice| {
        spec.preset(choice.label(), format!("{} GPa", typical(choice.material()) / 1e9))
    })
}
