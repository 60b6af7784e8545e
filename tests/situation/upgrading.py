def forget_the_situation(stack):
    """Leaves the tables as a release without sheets would have them."""
    dynamodb, table = stack.aws.client("dynamodb"), stack.hub.settings.current_table
    for item in dynamodb.scan(TableName=table)["Items"]:
        if "#SITUATION#" in item["pk"]["S"]:
            dynamodb.delete_item(TableName=table, Key={name: item[name] for name in ("pk", "sk")})
