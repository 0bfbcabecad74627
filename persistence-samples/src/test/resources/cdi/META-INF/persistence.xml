<persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.2">
  <persistence-unit name="current">
    <class>dev.precept.samples.CdiBeansTest$Reader</class>
  </persistence-unit>
  <!-- begin archive -->
  <persistence-unit name="archive">
    <qualifier>dev.precept.samples.CdiBeansTest$Archive</qualifier>
    <class>dev.precept.samples.CdiBeansTest$Reader</class>
  </persistence-unit>
  <!-- end archive -->
</persistence>
