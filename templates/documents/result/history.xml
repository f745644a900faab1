{% include "documents/sections/approvals.xml" with s=history %}
