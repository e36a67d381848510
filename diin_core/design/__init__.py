"""Finding steel: the required area, real layouts and design charts."""
