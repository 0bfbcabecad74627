package dev.precept.jpa.hibernate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class FindingsTest {
    private final Findings findings = new Findings();

    @Test
    void listsEachRefusalOnceAndLeavesOutWhatIsAccepted() {
        findings.refuse("Order.total", "@A is not supported.", "Use B.");
        findings.accept("Order", "@C has no effect.", "It is tuning.");
        findings.refuse("Order.total", "@A is not supported.", "Use B.");
        findings.refuse("hibernate.d", "It is not supported.", "Remove it.");

        assertThat(findings.list()).hasSize(3);
        assertThatThrownBy(findings::throwIfRefused).hasMessage("""
                The unit uses 2 features of Hibernate that Precept lacks, and would give other results:
                  Order.total: @A is not supported. Use B.
                  hibernate.d: It is not supported. Remove it.""");
    }
}
