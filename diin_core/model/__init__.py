"""The project as frozen, validated records, in N, mm and MPa with compression positive."""
