<section key="company" title="公司基本情况">
  <section key="company-profile" title="公司简介">
    <p>{{ company.name }}的股票在{{ exchange }}上市，证券简称为“{{ company.short_name }}”，证券代码为{{ company.code }}。</p>
    <statement key="company-profile" label="上市日期、注册地址和主营业务"/>
  </section>
  <section key="company-results" title="最近三年的业绩情况">
    <statement key="company-results" label="最近三年的主要会计数据和财务指标"/>
  </section>
  <section key="company-officers" title="董事会及高级管理人员的构成">
    <statement key="company-officers" label="董事会及高级管理人员的构成"/>
  </section>
</section>
