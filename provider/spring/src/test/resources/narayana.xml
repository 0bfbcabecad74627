<?xml version="1.0" encoding="UTF-8"?>
<properties>
  <!-- Narayana keeps its log under target, and opens no port. -->
  <entry key="ObjectStoreEnvironmentBean.objectStoreDir">target/narayana</entry>
  <entry key="ObjectStoreEnvironmentBean.communicationStore.objectStoreDir">target/narayana</entry>
  <entry key="ObjectStoreEnvironmentBean.stateStore.objectStoreDir">target/narayana</entry>
  <entry key="CoordinatorEnvironmentBean.transactionStatusManagerEnable">false</entry>
  <entry key="CoreEnvironmentBean.processImplementationClassName">com.arjuna.ats.internal.arjuna.utils.UuidProcessId</entry>
  <entry key="CoreEnvironmentBean.nodeIdentifier">precept</entry>
</properties>
