<statement key="undertaking" label="激励对象的承诺">
  激励对象承诺：公司信息披露文件有虚假记载、误导性陈述或者重大遗漏，导致不符合{% if is_mixed %}授予权益或行使权益{% else %}授予或{{ release }}{% endif %}安排的，自该情形被确认后，将因本激励计划获得的全部利益返还公司。
</statement>
