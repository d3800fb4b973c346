"""Finding facets without the whole hull: by lifting a face, and by separating a point."""
