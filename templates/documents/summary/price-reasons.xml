{% if p.explanation %}<p>{% if prices|length > 1 or priced_later %}{{ p.names }}的{% endif %}定价依据：{{ p.explanation|fact }}</p>{% endif %}
{% if p.adviser %}<p>公司已聘请{{ p.adviser|fact }}担任独立财务顾问，就定价依据和定价方法发表意见。</p>{% endif %}
