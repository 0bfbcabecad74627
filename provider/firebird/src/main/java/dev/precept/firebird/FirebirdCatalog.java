package dev.precept.firebird;

import dev.precept.dbal.schema.QualifiedName;
import dev.precept.dbal.spi.CatalogRow;
import dev.precept.dbal.spi.Grammar;
import dev.precept.dbal.spi.QueriedCatalog;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Firebird's system tables, whose names are padded with spaces. A database has no schemas. */
final class FirebirdCatalog extends QueriedCatalog {
    FirebirdCatalog(Grammar grammar, Function<String, List<CatalogRow>> source) {
        super(grammar, source);
    }

    @Override
    protected List<CatalogRow> tables(String namespace) {
        return query(
                "select trim(rdb$relation_name) as name, rdb$description as remarks from rdb$relations where rdb$system_flag = 0 and rdb$view_blr is null order by 1");
    }

    @Override
    protected List<CatalogRow> columns(String namespace) {
        return query("""
                select trim(c.rdb$relation_name) as table_name, trim(c.rdb$field_name) as name,
                  trim(case
                    when f.rdb$field_type in (7, 8, 16) and (f.rdb$field_sub_type > 0 or f.rdb$field_scale < 0)
                      then 'numeric(' || coalesce(f.rdb$field_precision, 18) || ',' || (-f.rdb$field_scale) || ')'
                    when f.rdb$field_type in (14, 37) then trim(iif(f.rdb$field_type = 14, 'char(', 'varchar('))
                      || coalesce(f.rdb$character_length, f.rdb$field_length) || ')'
                      || iif(f.rdb$character_set_id = 1, ' character set octets', '')
                    when f.rdb$field_type = 261 then 'blob sub_type ' || iif(f.rdb$field_sub_type = 1, 'text', 'binary')
                    else decode(f.rdb$field_type, 7, 'smallint', 8, 'integer', 16, 'bigint', 10, 'float', 12, 'date',
                      13, 'time', 35, 'timestamp', 23, 'boolean', 27, 'double precision', f.rdb$field_name) end)
                    || coalesce(' generated always as ' || f.rdb$computed_source, '') as definition,
                  1 - coalesce(c.rdb$null_flag, f.rdb$null_flag, 0) as is_nullable,
                  iif(c.rdb$identity_type is null, 0, 1) as is_identity,
                  trim(substring(trim(c.rdb$default_source) from 8)) as default_value, c.rdb$description as remarks,
                  (select lower(trim(l.rdb$collation_name)) from rdb$collations l
                    where l.rdb$character_set_id = f.rdb$character_set_id and l.rdb$collation_id > 0
                      and l.rdb$collation_id = coalesce(c.rdb$collation_id, f.rdb$collation_id)) as collation_name
                from rdb$relation_fields c join rdb$fields f on f.rdb$field_name = c.rdb$field_source
                where c.rdb$system_flag = 0 order by 1, c.rdb$field_position""");
    }

    @Override
    protected List<CatalogRow> keys(String namespace) {
        return query("""
                select trim(i.rdb$relation_name) as table_name, trim(coalesce(k.rdb$constraint_name, i.rdb$index_name)) as name,
                  coalesce(left(k.rdb$constraint_type, 1), iif(i.rdb$unique_flag = 1, 'X', 'I')) as kind,
                  trim(s.rdb$field_name) as column_name, i.rdb$index_type as is_descending, i.rdb$expression_source as definition,
                  trim(t.rdb$relation_name) as target_table, trim(ts.rdb$field_name) as target_column,
                  replace(r.rdb$delete_rule, 'RESTRICT', '') as delete_rule, replace(r.rdb$update_rule, 'RESTRICT', '') as update_rule
                from rdb$indices i
                  left join rdb$index_segments s on s.rdb$index_name = i.rdb$index_name
                  left join rdb$relation_constraints k on k.rdb$index_name = i.rdb$index_name
                  left join rdb$ref_constraints r on r.rdb$constraint_name = k.rdb$constraint_name
                  left join rdb$indices t on t.rdb$index_name = i.rdb$foreign_key
                  left join rdb$index_segments ts on ts.rdb$index_name = t.rdb$index_name and ts.rdb$field_position = s.rdb$field_position
                where i.rdb$system_flag = 0 order by 1, 2, s.rdb$field_position""");
    }

    /** A check is two triggers, each with its text. */
    @Override
    protected List<CatalogRow> checks(String namespace) {
        return query("""
                select trim(k.rdb$relation_name) as table_name, trim(k.rdb$constraint_name) as name,
                  trim(substring(g.rdb$trigger_source from 6)) as definition
                from rdb$relation_constraints k join rdb$check_constraints c on c.rdb$constraint_name = k.rdb$constraint_name
                  join rdb$triggers g on g.rdb$trigger_name = c.rdb$trigger_name and g.rdb$trigger_type = 1
                where k.rdb$constraint_type = 'CHECK' order by 1, 2""");
    }

    @Override
    protected List<CatalogRow> sequences(String namespace) {
        return query("""
                select trim(rdb$generator_name) as name, rdb$initial_value + rdb$generator_increment as start_value,
                  rdb$generator_increment as step
                from rdb$generators where rdb$system_flag = 0 order by 1""");
    }

    @Override
    protected List<CatalogRow> views(String namespace) {
        return query(
                "select trim(rdb$relation_name) as name, rdb$view_source as definition from rdb$relations where rdb$system_flag = 0 and rdb$view_blr is not null order by 1");
    }

    @Override
    protected List<CatalogRow> triggers(String namespace) {
        return query("""
                select trim(rdb$relation_name) as table_name, trim(rdb$trigger_name) as name, rdb$trigger_source as definition
                from rdb$triggers where rdb$system_flag = 0 and rdb$relation_name is not null order by 1, 2""");
    }

    /**
     * A copy would lack a table's kind, its grants, its columns' domains, arrays and own character sets, and its
     * descending, inactive and computed indexes. And a table that a routine, or another table's check or formula, uses cannot be dropped.
     */
    @Override
    public Set<QualifiedName> undescribed() {
        return names(query("""
                select trim(rdb$relation_name) as name from rdb$relations where rdb$system_flag = 0 and rdb$relation_type > 1
                union select trim(rdb$relation_name) from rdb$user_privileges
                  where rdb$object_type = 0 and rdb$user <> rdb$grantor and rdb$relation_name not starting with 'RDB$'
                union select trim(c.rdb$relation_name)
                  from rdb$relation_fields c join rdb$fields f on f.rdb$field_name = c.rdb$field_source
                  where c.rdb$system_flag = 0 and (f.rdb$field_name not starting with 'RDB$' or f.rdb$dimensions > 0
                    or (f.rdb$character_set_id <> 1 and (f.rdb$field_type <> 261 or f.rdb$field_sub_type = 1)
                      and f.rdb$field_type in (14, 37, 261) and f.rdb$computed_blr is null
                      and f.rdb$character_set_id <> (select s.rdb$character_set_id from rdb$character_sets s
                        join rdb$database d on s.rdb$character_set_name = coalesce(d.rdb$character_set_name, 'NONE'))))
                union select trim(rdb$relation_name) from rdb$indices where rdb$system_flag = 0
                  and (rdb$index_type = 1 or rdb$index_inactive = 1 or rdb$expression_blr is not null)
                union select trim(d.rdb$depended_on_name)
                  from rdb$dependencies d left join rdb$triggers g on g.rdb$trigger_name = d.rdb$dependent_name
                  where d.rdb$depended_on_type = 0
                    and (d.rdb$dependent_type in (5, 15, 18, 19) or (d.rdb$dependent_type = 2
                      and (g.rdb$system_flag = 0 or (g.rdb$system_flag = 3 and g.rdb$relation_name <> d.rdb$depended_on_name)))
                      or (d.rdb$dependent_type = 3 and exists (select 1 from rdb$relation_fields c
                        where c.rdb$field_source = d.rdb$dependent_name and c.rdb$relation_name <> d.rdb$depended_on_name)))""")).stream().map(table -> name("", table)).collect(Collectors.toSet());
    }

    /** A server keeps no list of its databases. */
    @Override
    public List<String> databases() {
        return names(query("select mon$database_name as name from mon$database"));
    }

    @Override
    public List<String> functions() {
        return names(query("""
                select trim(rdb$function_name) as name from rdb$functions where rdb$system_flag = 0
                union select trim(rdb$procedure_name) from rdb$procedures where rdb$system_flag = 0"""));
    }

    @Override
    public List<String> users() {
        return names(query("select distinct trim(sec$user_name) as name from sec$users"));
    }
}
