<#--
  What the pages' FreeMarker templates share. A result is named by a target's ID and a case, as in bench/results.tsv.
  One that is missing stops bin/bench --report, which then writes nothing.

    figure(id, case)   a measurement, rounded          ratio(id, case)   a ratio, in bold if it misses its goal
    value(id, case)    either, as a number             goal(id, case)    its goal, such as "≥ 4"
    cases(id, "a/*")   what stands for * in the cases  fact(name)        something that the run noted about the machine

  <@table [headings]> starts a table, <@row [cells]/> adds to it, and a cell that is a list stands for several.
-->
<#assign figure = findings.figure ratio = findings.ratio value = findings.value goal = findings.goal>
<#assign cases = findings.cases fact = findings.fact rounded = findings.rounded>
<#assign corpora = {"dna": "DNA", "english": "English", "xml": "XML"}>
<#assign titles = corpora + {"log": "Log", "json": "JSON", "source": "Source"}>
<#assign cpu = ["scalar", "vector", "native"] backends = cpu + ["opencl"]>
<#assign names = {
  "opencl": "OpenCL", "indexOf": "String.indexOf", "hyperscan": "Hyperscan", "boyer-moore": "Boyer-Moore",
  "plain": "plain text", "suffix-array": "suffix array", "read": "reading alone", "sha1": "SHA-1", "crc32c": "CRC32C"
}>
<#function named side><#return names[side]!side></#function>
<#function headings sides><#return sides?map(named)></#function>
<#function figures id prefix sides><#return sides?map(side -> figure(id, prefix + side))></#function>
<#function ratios id prefix pairs><#return pairs?map(pair -> ratio(id, prefix + pair))></#function>
<#function whole number><#return number?string(",##0")></#function>
<#function spread id case><#return figure(id, case + "/median") + " / " + figure(id, case + "/p99")></#function>
<#function flat cells>
  <#local all = []>
  <#list cells as cell><#local all += cell?is_sequence?then(cell, [cell])></#list>
  <#return all>
</#function>
<#macro row cells>
| ${flat(cells)?join(" | ")} |
</#macro>
<#macro table heads>
<@row heads/>
|<#list flat(heads) as _>---|</#list>
<#nested>
</#macro>
