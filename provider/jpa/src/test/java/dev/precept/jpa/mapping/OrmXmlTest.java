package dev.precept.jpa.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.precept.core.model.BasicMapping;
import dev.precept.core.model.CollectionMapping;
import dev.precept.dbal.schema.Check;
import dev.precept.jpa.mapping.definition.GraphDefinition;
import dev.precept.jpa.mapping.definition.QueryDefinition;
import dev.precept.jpa.mapping.definition.ResultSetMappingDefinition;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.ParameterMode;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import java.nio.file.Path;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrmXmlTest {
    @TempDir
    Path root;

    enum Level {
        LOW,
        HIGH
    }

    static class Plain {
        long id;
        int version;
        Level level;
        Date day;
        String note;
        String scratch;
        Spot spot;
        Plain parent;
        List<Plain> children;
        Map<Spot, String> labels;
    }

    static class Spot {
        String x;
    }

    @Converter(autoApply = true)
    static class Upper implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String value) {
            return value.toUpperCase(Locale.ROOT);
        }

        @Override
        public String convertToEntityAttribute(String stored) {
            return stored;
        }
    }

    static class Marked extends Upper {
        @Override
        public String convertToDatabaseColumn(String value) {
            return value + "!";
        }
    }

    @Entity(name = "Named")
    @Table(name = "annotated", schema = "old")
    @NamedQuery(name = "all", query = "annotated")
    @NamedQuery(name = "kept", query = "kept")
    @SequenceGenerator(name = "ids", sequenceName = "annotated_ids")
    static class Annotated {
        @Id
        @GeneratedValue(generator = "ids")
        long id;

        @Column(name = "a_column", nullable = false)
        String a;

        @Column(name = "b_column")
        String b;

        @ManyToOne(cascade = CascadeType.MERGE)
        Annotated next;
    }

    @Test
    void aClassWithoutAnnotationsIsMappedInFull() {
        Mapped mapped = read("""
                <entity class="$Plain" cacheable="1">
                  <table name="plain"><comment>All of them</comment><index column-list="lvl desc, day"/>
                    <unique-constraint name="one_spot"><column-name>spot_x</column-name></unique-constraint>
                    <check-constraint constraint="version >= 0"/></table>
                  <secondary-table name="notes"><primary-key-join-column name="plain_id"/></secondary-table>
                  <attributes>
                    <id name="id"><generated-value strategy="identity"/></id>
                    <basic name="level"><column name="lvl"/><enumerated> STRING </enumerated></basic>
                    <basic name="day"><temporal>DATE</temporal></basic>
                    <basic name="note"><column table="notes"/><lob/></basic>
                    <version name="version"/>
                    <many-to-one name="parent" fetch="LAZY"><join-column name="up"/><foreign-key name="to_parent"/></many-to-one>
                    <one-to-many name="children" mapped-by="parent" orphan-removal="true">
                      <order-by>day desc</order-by><cascade><cascade-merge/></cascade></one-to-many>
                    <element-collection name="labels">
                      <map-key-attribute-override name="x"><column name="at"/></map-key-attribute-override>
                      <column name="label"/><collection-table name="labels"><join-column name="of"/></collection-table>
                    </element-collection>
                    <embedded name="spot"><attribute-override name="x"><column name="spot_x"/></attribute-override></embedded>
                    <transient name="scratch"/>
                  </attributes>
                </entity>
                <embeddable class="$Spot"/>
                """);

        var table = mapped.table("plain");
        assertThat(table.columns())
                .map(column -> column.name() + " " + column.sqlType())
                .containsExactly(
                        "id BIGINT", "version INTEGER", "lvl VARCHAR", "day DATE", "spot_x VARCHAR", "up BIGINT");
        assertThat(table.columns().get(0).identity()).isTrue();
        assertThat(table.comment()).isEqualTo("All of them");
        assertThat(table.checks()).map(Check::condition).containsExactly("version >= 0");
        assertThat(table.indexes().get(0).parts())
                .map(part -> part.descending())
                .containsExactly(true, false);
        assertThat(table.foreignKeys().get(0).name()).hasToString("to_parent");
        assertThat(mapped.keys("plain")).contains("unique [spot_x]");
        assertThat(mapped.columns("notes")).containsExactly("plain_id!", "note");
        assertThat(mapped.columns("labels")).containsExactly("of!", "label", "at");
        assertThat(mapped.entity(Plain.class).cacheable()).isTrue();
        assertThat(mapped.entity(Plain.class).version()).hasToString("Plain.version");
        assertThat(mapped.attribute(Plain.class, "parent").association().lazy()).isTrue();
        assertThat(mapped.attribute(Plain.class, "children").association().cascades())
                .containsExactlyInAnyOrder(CascadeType.MERGE, CascadeType.REMOVE);
        assertThat(((CollectionMapping)
                                mapped.attribute(Plain.class, "children").mapping())
                        .orderBy())
                .containsExactly(new CollectionMapping.Order("day", true));
    }

    @Test
    void anElementReplacesItsAnnotationWholeAndLeavesTheOthers() {
        Mapped mapped = read(
                "<entity class='$Annotated'><table name='in_xml'/><attributes><basic name='a'/></attributes></entity>");

        assertThat(mapped.entityNames()).containsExactly("Named");
        assertThat(mapped.columns("in_xml")).containsExactly("id!", "a", "b_column", "next_id");
    }

    @Test
    void metadataCompleteSetsAsideTheAnnotationsOfAClass() {
        Mapped mapped = read("""
                <entity class="$Annotated" metadata-complete="true">
                  <attributes><id name="id"/><transient name="next"/></attributes></entity>""");

        assertThat(mapped.columns("Annotated")).containsExactly("id!", "a", "b");
        assertThat(mapped.mapping().definitions().queries()).isEmpty();
    }

    @Test
    void metadataCompleteForTheUnitSetsAsideListedClasses() {
        String xml = "<persistence-unit-metadata><xml-mapping-metadata-complete/></persistence-unit-metadata>";

        assertThat(read(xml, Annotated.class).entityNames()).isEmpty();
    }

    @Test
    void theNearestDefaultApplies() {
        String xml = """
                <persistence-unit-metadata><persistence-unit-defaults>
                  <schema>unit</schema><catalog>all</catalog><delimited-identifiers/><cascade-persist/>
                </persistence-unit-defaults></persistence-unit-metadata>
                <schema>file</schema>
                <entity class="$Spot"><attributes><id name="x"/></attributes></entity>""";

        Mapped quoted = read(xml, Annotated.class);
        Mapped unquoted = Mapped.withXml(
                root, OrmXmlTest.class, xml, Map.of("precept.mapping.delimited-identifiers", "false"), Annotated.class);

        assertThat(unquoted.tableNames()).containsExactly("all.old.annotated", "all.file.Spot");
        assertThat(unquoted.mapping().model().schema().sequences().get(0).name())
                .hasToString("all.unit.annotated_ids");
        assertThat(quoted.columns("\"all\".\"file\".\"Spot\"")).containsExactly("\"x\"!");
        assertThat(quoted.attribute(Annotated.class, "next").association().cascades())
                .containsExactlyInAnyOrder(CascadeType.PERSIST, CascadeType.MERGE);
    }

    @Test
    void whatXmlDeclaresByNameDisplacesAnAnnotationOfThatName() {
        Mapped mapped = read("""
                <sequence-generator name="ids" sequence-name="xml_ids"/>
                <named-query name="all"><query>xml</query><lock-mode>pessimistic_write</lock-mode><hint name="h" value="v"/></named-query>
                <converter class="$Marked" auto-apply="true"/>""", Annotated.class, Upper.class);

        assertThat(mapped.mapping().definitions().queries())
                .containsEntry(
                        "all",
                        new QueryDefinition.Jpql("all", "xml", null, LockModeType.PESSIMISTIC_WRITE, Map.of("h", "v")))
                .containsKey("kept");
        assertThat(mapped.mapping().model().schema().sequences())
                .map(sequence -> sequence.name().toString())
                .containsExactly("xml_ids");
        assertThat(((BasicMapping) mapped.attribute(Annotated.class, "a").mapping())
                        .type()
                        .toDatabase("a"))
                .isEqualTo("a!");
    }

    @Test
    void proceduresResultMappingsAndGraphsAreRead() {
        var definitions = read("""
                <named-stored-procedure-query name="p" procedure-name="proc">
                  <parameter name="n" class="int" mode="INOUT"/><result-set-mapping>m</result-set-mapping>
                </named-stored-procedure-query>
                <sql-result-set-mapping name="m">
                  <entity-result entity-class="$Annotated"><field-result name="a" column="x"/></entity-result>
                  <constructor-result target-class="$Spot"><column name="y" class="java.lang.String"/></constructor-result>
                  <column-result name="z"/>
                </sql-result-set-mapping>
                <entity class="$Annotated"><named-entity-graph>
                  <named-attribute-node name="next" subgraph="s"/><subgraph name="s"><named-attribute-node name="a"/></subgraph>
                </named-entity-graph></entity>""").mapping().definitions();

        var procedure = (QueryDefinition.Procedure) definitions.queries().get("p");
        assertThat(procedure.parameters())
                .containsExactly(new QueryDefinition.Parameter("n", ParameterMode.INOUT, int.class));
        assertThat(procedure.resultSetMappings()).containsExactly("m");
        var results = definitions.resultSetMappings().get("m");
        assertThat(results.entities().get(0).fields())
                .containsExactly(new ResultSetMappingDefinition.FieldResult("a", "x"));
        assertThat(results.constructors().get(0).columns())
                .containsExactly(new ResultSetMappingDefinition.ColumnResult("y", String.class));
        assertThat(results.columns()).containsExactly(new ResultSetMappingDefinition.ColumnResult("z", null));
        var graph = definitions.graphs().get("Named");
        assertThat(graph.nodes()).containsExactly(new GraphDefinition.Node("next", "s", null));
        assertThat(graph.subgraphs().get(0).nodes()).containsExactly(new GraphDefinition.Node("a", null, null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <entity class='$Annotated'><tabel/></entity> | Did you mean 'table'?
            <entity class='$Annotated' cachable='true'/> | Did you mean 'cacheable'?
            <entity class='$Annotated' cacheable='yes'/> | Write true or false.
            <entity class='$Absent'/> | was not found
            <entity/> | has no class
            <entity class='$Annotated'/><entity class='$Annotated'/> | mapped a second time
            <entity class='$Annotated'><table name='a'/><table name='b'/></entity> | more than one <table>
            <entity class='$Annotated'><table>name</table></entity> | takes no text
            <entity class='$Annotated'><post-load method-name='none'/></entity> | no callback method
            <entity class='$Annotated'><attributes><basic name='nxt'/></attributes></entity> | Did you mean 'next'?
            <entity class='$Annotated'><attributes><basic name='a' fetch='SOON'/></attributes></entity> | [LAZY, EAGER]
            <entity class='$Annotated'><attributes><basic name='a'><column length='x'/></basic></attributes></entity> | whole number
            """)
    void aMistakeNamesTheFileAndTheLine(String xml, String explanation) {
        assertThat(Mapped.mistakes(() -> read(xml)))
                .singleElement()
                .asString()
                .contains("orm.xml, line 3", explanation);
    }

    private Mapped read(String xml, Class<?>... classes) {
        return Mapped.withXml(root, OrmXmlTest.class, xml, Map.of(), classes);
    }
}
