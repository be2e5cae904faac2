<#-- A line for each bundled library, with tabs between the fields that ThirdPartyNotices reads. -->
<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${[library.groupId, library.artifactId, library.version, library.name!library.artifactId, library.url!"", entry.getValue()?join("|")]?join("\t")}
</#list>
