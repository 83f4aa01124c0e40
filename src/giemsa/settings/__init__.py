"""What every plan holds, whatever the disease, and how plan files merge. `plan/` loads them."""
