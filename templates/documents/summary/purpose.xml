<section key="purpose" title="激励计划的目的和依据">
  <p>
    为使股东、公司和核心员工的长期利益相一致，吸引并留住人才，{% if in_chapters %}公司{% else %}{{ company.name }}（以下简称“公司”）{% endif %}依据《公司法》《证券法》
    《上市公司股权激励管理办法》{{ listing_rules }}及《公司章程》，拟订了{% if in_chapters %}本激励计划{% else %}《{{ plan.name }}（草案）》（以下简称“本激励计划”）{% endif %}，
    并经{{ s.meetings.drafted_on|day }}召开的{{ s.meetings.drafting|fact }}审议通过。
  </p>
</section>
