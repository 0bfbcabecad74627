package dev.precept.filter;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the basic attribute that says which tenant a row belongs to. The filter {@code tenant} hides the rows of other
 * tenants, and {@code persist} sets the attribute to that filter's parameter {@code tenant}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.METHOD})
public @interface TenantColumn {
    /** The name of the filter, and of its parameter. */
    String FILTER = "tenant";
}
