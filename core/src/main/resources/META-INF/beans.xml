<!-- Lets the services find ServiceStream. -->
<beans xmlns="https://jakarta.ee/xml/ns/jakartaee" bean-discovery-mode="annotated"/>
