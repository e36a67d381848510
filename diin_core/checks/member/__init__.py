"""The column as a member: slenderness, shear, ties and the frame around it."""
