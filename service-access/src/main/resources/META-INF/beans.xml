<!-- Marks this jar as a bean archive, so that other applications can take in its beans. -->
<beans xmlns="https://jakarta.ee/xml/ns/jakartaee" version="4.0" bean-discovery-mode="annotated"/>
