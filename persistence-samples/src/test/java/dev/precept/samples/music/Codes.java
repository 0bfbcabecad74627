package dev.precept.samples.music;

import dev.precept.mapping.IdGenerator;
import java.util.Locale;

class Codes implements IdGenerator<String> {
    @Override
    public String next(Context context) {
        return ((Track) context.entity()).title.toUpperCase(Locale.ROOT);
    }
}
