<section key="participants" title="激励对象的确定依据和范围">
  <p>
    激励对象依据《公司法》《证券法》《上市公司股权激励管理办法》及《公司章程》，结合所任职务确定。
    本激励计划{% if has_reserve %}首次授予{% endif %}的激励对象共{{ everyone|people }}人，
    为{% if groups %}公司{{ groups|join:"、" }}{% if has_others %}，以及{% endif %}{% endif %}{% if has_others %}{{ plan.others_label }}{% endif %}。名单须经{{ s.meetings.reviewer_name }}核实。
    {% if has_reserve %}预留部分的激励对象应在{{ s.meetings.shareholders_body }}审议通过本激励计划后12个月内明确，逾期未明确的，预留权益失效。{% endif %}
  </p>
  {% for name, standing, justification in holders %}
    <p>激励对象{{ name|fact }}为公司{{ standing }}，其参与本激励计划的必要性与合理性如下：{{ justification|fact }}</p>
  {% endfor %}
  <statement key="eligibility" label="激励对象的资格" on="{{ holders|length }}">
    激励对象不包括独立董事{% if limits.excludes_supervisors %}和监事{% endif %}，也不包括{% if holders %}上述人员以外{% endif %}单独或合计持有公司5%以上股份的股东、实际控制人及其配偶、父母、子女。
    激励对象均在公司或子公司任职，不存在依法不得成为激励对象的情形。
  </statement>
</section>
