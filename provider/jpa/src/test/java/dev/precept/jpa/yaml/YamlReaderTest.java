package dev.precept.jpa.yaml;

import static dev.precept.jpa.yaml.YamlReader.Content.DATA;
import static dev.precept.jpa.yaml.YamlReader.Content.SETTINGS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class YamlReaderTest {
    private final List<String> mistakes = new ArrayList<>();

    @ParameterizedTest
    @EnumSource
    void ownKeysComeBeforeMergedOnesAndKeepTheirLines(YamlReader.Content content) {
        assertThat(keysOfLast("a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {<<: [*a, *b], x: 3}", content))
                .containsExactly("x in 3", "y in 1", "z in 2");
        assertThat(keysOfLast("c: {<<: , x: 3}", content)).containsExactly("x in 1");
        assertThat(mistakes).isEmpty();
    }

    @Test
    void onlyDataHasAQuotedMergeKeyAsAKey() {
        assertThat(keysOfLast("c: {'<<': {x: 1}}", DATA)).containsExactly("<< in 1");
        assertThat(keysOfLast("c: {'<<': {x: 1}}", SETTINGS)).containsExactly("x in 1");
    }

    @Test
    void onlyDataHasTagsAndKeysThatAreNoText() {
        String text = "a: !!int 1\n[b]: !find {c: d}";
        read(text, DATA);
        assertThat(mistakes).isEmpty();

        read(text, SETTINGS);
        assertThat(String.join("\n", mistakes))
                .contains("1: The tag tag:yaml.org,2002:int", "2: The tag !find", "2: This key is no text.");
    }

    @ParameterizedTest
    @EnumSource
    void aliasesOfAliasesEndAtALimitAlsoInKeys(YamlReader.Content content) {
        StringBuilder text = new StringBuilder("- &a0 [x, x]\n");
        String line = content == DATA ? "- &a%d {*a%d : x, *a%<d : y}\n" : "- &a%d [*a%d, *a%<d]\n";
        for (int i = 1; i < 40; i++) {
            text.append(line.formatted(i, i - 1));
        }

        assertThat(read(text.toString(), content)).isEmpty();
        assertThat(mistakes).singleElement().asString().contains("more than");
    }

    @Test
    void theLevelsOfAnAliasCountWhereItStands() {
        String deep = "- &a " + "[".repeat(60) + "]".repeat(60) + "\n- ";
        assertThat(read(deep + "[".repeat(40) + "*a" + "]".repeat(40), SETTINGS))
                .hasSize(1);
        assertThat(read(deep + "[".repeat(41) + "*a" + "]".repeat(41), DATA)).hasSize(1);
        assertThat(mistakes).isEmpty();

        assertThat(read(deep + "[".repeat(41) + "*a" + "]".repeat(41), SETTINGS))
                .isEmpty();
        assertThat(mistakes).singleElement().asString().contains("line 2", "100 levels");
    }

    private List<String> keysOfLast(String text, YamlReader.Content content) {
        List<Value.Entry> all = ((Value.Entries) read(text, content).get(0)).entries();
        return ((Value.Entries) all.get(all.size() - 1).value())
                .entries().stream()
                        .map(one -> one.name() + " in " + one.key().place().line())
                        .toList();
    }

    private List<Value> read(String text, YamlReader.Content content) {
        return YamlReader.read("f", text, content, (place, mistake) -> mistakes.add(place + ": " + mistake));
    }
}
