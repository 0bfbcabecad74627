package dev.precept.core.context;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SmallIdentityMapTest {

    @Test
    void agreesWithAnIdentityHashMapOnKeysThatAreAllEqual() {
        List<Object> keys = Stream.<Object>generate(ArrayList::new).limit(5).toList();
        Random random = new Random(1);
        SmallIdentityMap<Object, Integer> map = new SmallIdentityMap<>();
        Map<Object, Integer> expected = new IdentityHashMap<>();
        for (int step = 0; step < 500; step++) {
            if (random.nextInt(10) == 0) {
                map.clear();
                expected.clear();
            } else {
                Object key = keys.get(random.nextInt(keys.size()));
                map.put(key, step);
                expected.put(key, step);
            }
            keys.forEach(key -> assertThat(map.get(key)).isEqualTo(expected.get(key)));
        }
    }
}
