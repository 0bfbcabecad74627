package dev.precept.boot3;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.orm.jpa.DataJpaTest;

@DataJpaTest(showSql = false)
class SliceOnBoot3Test {

    @Test
    void startsPreceptWithItsRepositories(@Autowired Plants plants) {
        assertThat(plants.lastLike("DOG%").parent.name()).isEqualTo("Rose");
    }
}
